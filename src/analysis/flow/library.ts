// What is known of the framework's generic code: which of it only stores and compares its values, and so does the same
// for an enum as for a string. All other generic code may print, order or cast them, and keeps its type arguments.
import type { Member, TypeDefinition } from "../../semantics/symbols.js";
import { passesThrough } from "./pass-through.js";

const CONTAINER_NAMESPACE =
  /^System\.(?:Collections\.\w+|Linq|Linq\.Expressions|Threading\.Tasks|Threading\.Channels)$/;
const CONTAINER_IN_SYSTEM =
  /^(?:ValueTuple|Tuple|Func|Action|Predicate|Converter|Lazy|Array|Nullable|(?:ReadOnly)?Span)$/;
const OTHER_CONTAINERS =
  /^(?:ConfiguredTaskAwaitable|ConfiguredValueTaskAwaitable|TaskAwaiter|DbSet|EntityFrameworkQueryableExtensions)$/;
/** What the `ExecuteUpdate` of Entity Framework is given. */
const BULK_SETTERS = /^(?:UpdateSettersBuilder|SetPropertyCalls)$/;
const ORDERED_TYPE = /Sorted|PriorityQueue|Comparer$/;

/** Methods that order, print, cast or box the values. */
const REVEALING_METHOD =
  /^(?:Sort|BinarySearch|Order|OrderDescending|Min|Max|MinAsync|MaxAsync|ToString|Equals|CompareTo|Cast|OfType|ToImmutableSorted\w+)$/;
const ORDERS_BY_KEY = /^(?:OrderBy|OrderByDescending|ThenBy|ThenByDescending|MinBy|MaxBy)$/;
const GIVES_DEFAULT = /OrDefault(?:Async)?$|^(?:Find|FindLast|DefaultIfEmpty|Resize)$/;
const SPAN_SEARCH = /^(?:Contains|IndexOf|SequenceEqual|AsSpan)$/;

export function isContainer({ project, namespace, name }: TypeDefinition): boolean {
  if (project || ORDERED_TYPE.test(name)) return false;
  if (namespace === "System") return CONTAINER_IN_SYSTEM.test(name);
  return CONTAINER_NAMESPACE.test(namespace) || OTHER_CONTAINERS.test(name);
}

/** Whether a method depends on what its receiver's type arguments are. */
export function revealsValues({ name, owner }: Member): boolean {
  if (owner?.fullName === "System.Array" && name === "Clear") return true;
  return REVEALING_METHOD.test(name);
}

/** Whether a generic method does the same whatever this one of its type arguments is. */
export function ignoresTypeArgument(method: Member, index: number): boolean {
  const { owner, name } = method;
  if (owner?.fullName === "System.MemoryExtensions") return SPAN_SEARCH.test(name);
  if (owner && BULK_SETTERS.test(owner.name) && !owner.project) return name === "SetProperty";
  if (!owner || !isContainer(owner)) return index < method.typeParameters.length && passesThrough(method, index);
  if (revealsValues(method)) return false;
  return !(ORDERS_BY_KEY.test(name) && index === 1);
}

/** Whether a method of a container may give the default value of its type argument. */
export function givesDefault({ name, owner, parameters }: Member): boolean {
  const hasOwnDefault = parameters.some((parameter) => parameter.name === "defaultValue");
  return owner !== undefined && isContainer(owner) && GIVES_DEFAULT.test(name) && !hasOwnDefault;
}

/** Whether the first type argument of a type is constrained to `notnull`. */
export function hasKey({ name }: TypeDefinition): boolean {
  return name.endsWith("Dictionary");
}

/** The serializers write an enum as its attributes say, wherever in a collection it stands. */
export function isSerialization({ name, owner }: Member): boolean {
  const isSerializer = owner?.fullName === "System.Text.Json.JsonSerializer" || owner?.name === "JsonConvert";
  return isSerializer && name.startsWith("Serialize");
}
