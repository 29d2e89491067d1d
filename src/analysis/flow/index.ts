// The part of this folder that transforms and scripts may use.
export {};
