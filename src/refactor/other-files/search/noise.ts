// Files that nobody edits by hand, or whose strings are prose. Each is tested by its path from the root.

const VENDORED =
  /(?:^|\/)(?:wwwroot\/libs?|vendors?|third[-_]?party|bower_components|jspm_packages|dist|coverage|\.(?:yarn|next|nuxt|angular|vscode|idea))\//i;
const BUILT = /[.-](?:min|bundle|chunk)\.[cm]?js$|\.(?:deps|runtimeconfig)\.json$/i;
const OF_TOOLS =
  /(?:^|\/)(?:[\w.-]+[.-]lock\.(?:json|ya?ml)|(?:package|npm-shrinkwrap|[tj]sconfig[\w.]*)\.json|packages\.config)$/i;
const LIBRARY = /(?:^|\/)(?:jquery|bootstrap|modernizr|popper)[\w.-]*\.js$/i;
const TRANSLATION =
  /(?:^|\/)(?:i18n|l10n|locales?|locali[sz]ations?|lang(?:uage)?s?|translations?)\/|(?:^|\/)[a-z]{2}-[A-Z]{2}\.\w+$/;
const LONGEST_WRITTEN_LINE = 2000;

export function isForeign(name: string): boolean {
  return [VENDORED, BUILT, OF_TOOLS, LIBRARY].some((pattern) => pattern.test(name));
}

export function isMinified(name: string, text: string): boolean {
  if (!/\.[cm]?js$/i.test(name)) return false;
  const inLongLines = text
    .split("\n")
    .reduce((sum, { length }) => (length > LONGEST_WRITTEN_LINE ? sum + length : sum), 0);
  return inLongLines > text.length / 2;
}

export function isTranslation(name: string): boolean {
  const withLowerFolders = name.replace(/^.*\//, (folders) => folders.toLowerCase());
  return /\.(?:json|ya?ml|xml|properties)$/i.test(name) && TRANSLATION.test(withLowerFolders);
}
