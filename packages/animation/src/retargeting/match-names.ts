// Exporters put a prefix before every joint's name, and not always the same one: `mixamorig:Hips`, `mixamorig1:Hips`.

/** A namespace or a path, as Maya and Blender write them; or Mixamo's, in a file whose colons were replaced or removed. */
const NAMESPACE = /^.*[:|]|^mixamorig\d*_?/;
/** A skeleton has one pair of hips, so what stands before their name is its prefix: `Bip01 Pelvis`, `Character1_Hips`. */
const BEFORE_HIPS = /^.+[-_. ](?=(hips|pelvis)$)/i;
/** A prefix that ends in a side tells two bones apart. */
const SIDE = /(^|[\W_])(l|r|left|right)[\W_]$/i;

/** Makes the function that gives the prefix of one of these names, or `''`. */
function createPrefixFinder(names: string[]): (name: string) => string {
  const known = names.flatMap((name) => BEFORE_HIPS.exec(name)?.[0] ?? []).filter((prefix) => !SIDE.test(prefix));
  return (name) => {
    const prefix = known.find((other) => name.startsWith(other)) ?? NAMESPACE.exec(name)?.[0] ?? '';
    return SIDE.test(prefix) ? '' : prefix;
  };
}

/**
 * For each `wanted` name that is not among the `offered`, the offered one that differs only by its prefix. Nothing is
 * guessed: a name is left out if it could mean two, if two could mean the same, or if both lists have its prefix.
 */
export function matchNames(wanted: ReadonlySet<string>, offered: ReadonlySet<string>): Map<string, string> {
  const matches = new Map<string, string>();
  if ([...wanted].every((name) => offered.has(name))) return matches;
  const [ours, theirs] = [wanted, offered].map((names) => {
    const prefixOf = createPrefixFinder([...names]);
    return Array.from(names, (name) => ({ name, prefix: prefixOf(name), stem: name.slice(prefixOf(name).length) }));
  });
  const offeredPrefixes = new Set(theirs.map(({ prefix }) => prefix));
  const [wantedByStem, offeredByStem] = [ours, theirs].map((names) => {
    /** `null` where several have the stem. */
    const byStem = new Map<string, string | null>();
    for (const { name, prefix, stem } of names) if (prefix) byStem.set(stem, byStem.has(stem) ? null : name);
    // Beside a joint `mixamorig:Head`, a plain `Head` is its mesh.
    for (const { name, stem } of names) if (!byStem.has(stem)) byStem.set(stem, name);
    return byStem;
  });
  for (const { name, prefix, stem } of ours) {
    const match = stem && wantedByStem.get(stem) === name && offeredByStem.get(stem);
    if (match && !offered.has(name) && !wanted.has(match) && !(prefix && offeredPrefixes.has(prefix)))
      matches.set(name, match);
  }
  return matches;
}

/** The tracks, each with its target's name as these nodes spell it. */
export function matchTracks<Named extends { target: string }>(
  tracks: readonly Named[],
  nodes: readonly { name: string }[],
): Named[] {
  const matches = matchNames(new Set(tracks.map(({ target }) => target)), new Set(nodes.map(({ name }) => name)));
  return tracks.map((track) => ({ ...track, target: matches.get(track.target) ?? track.target }));
}
