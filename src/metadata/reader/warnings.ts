// The attributes that make the compiler or the SDK's analyzers warn where a type or member is named.
import { Attribute, type Attributes } from "./module.js";

const PLATFORM_ATTRIBUTES = ["Supported", "Unsupported", "Obsoleted"].map(
  (kind) => `System.Runtime.Versioning.${kind}OSPlatformAttribute`,
);

export function isObsolete(attributes: Attributes): boolean {
  // The compiler marks what needs a newer language as obsolete, to stop older compilers only.
  const needsNewerCompiler = attributes.has(Attribute.compilerFeatureRequired) || attributes.has(Attribute.isByRefLike);
  return attributes.has(Attribute.obsolete) && !needsNewerCompiler;
}

export function isExperimental(attributes: Attributes): boolean {
  return attributes.has(Attribute.experimental) || attributes.has(Attribute.requiresPreviewFeatures);
}

export function isPlatformSpecific(attributes: Attributes): boolean {
  return PLATFORM_ATTRIBUTES.some((name) => attributes.has(name));
}
