/** A vertex of a front: the bulging chain that bounds what has been triangulated so far, from left to right. */
interface Link {
  vertex: number;
  left?: Link;
  right?: Link;
}

/** A stretch of the sweep line inside the polygon. Edge i runs from vertex i to the next. */
interface Span {
  leftEdge: number;
  rightEdge: number;
  first: Link;
  last: Link;
  /** The link added last, which every later vertex in the span can see. */
  top: Link;
}

interface Sweep {
  points: readonly number[];
  next: Int32Array;
  previous: Int32Array;
  /** The span beside each edge that the line has reached. */
  owners: Span[];
  /** For each open span from left to right, some right edge that it owns. */
  open: Int32Array;
  openCount: number;
  triangles: number[];
}

/** Positive if c is left of the line from a to b. */
function turn(points: readonly number[], a: number, b: number, c: number): number {
  const x = points[a * 2];
  const y = points[a * 2 + 1];
  return (points[b * 2] - x) * (points[c * 2 + 1] - y) - (points[b * 2 + 1] - y) * (points[c * 2] - x);
}

/** Puts a vertex at the left end of a front, with a triangle on each edge of the front that it sees. */
function addLeft({ points, triangles }: Sweep, span: Span, vertex: number): void {
  let link = span.first;
  for (; link.right && turn(points, vertex, link.vertex, link.right.vertex) > 0; link = link.right) {
    triangles.push(vertex, link.vertex, link.right.vertex);
  }
  span.top = span.first = link.left = { vertex, left: undefined, right: link };
}

function addRight({ points, triangles }: Sweep, span: Span, vertex: number): void {
  let link = span.last;
  for (; link.left && turn(points, link.left.vertex, link.vertex, vertex) > 0; link = link.left) {
    triangles.push(link.left.vertex, link.vertex, vertex);
  }
  span.top = span.last = link.right = { vertex, left: link, right: undefined };
}

function setEdges({ owners }: Sweep, span: Span, leftEdge: number, rightEdge: number): void {
  span.leftEdge = leftEdge;
  span.rightEdge = rightEdge;
  owners[leftEdge] = owners[rightEdge] = span;
}

/** The place of the first open span that does not end left of a vertex. */
function findSpan({ points, next, owners, open, openCount }: Sweep, vertex: number): number {
  let low = 0;
  for (let high = openCount; low < high;) {
    const middle = (low + high) >> 1;
    const { rightEdge } = owners[open[middle]];
    if (turn(points, rightEdge, next[rightEdge], vertex) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Both edges leave upward: the vertex starts a span, or splits the one it lies in. */
function openSpan(sweep: Sweep, vertex: number): boolean {
  const { points, next, previous, owners, open } = sweep;
  const at = findSpan(sweep, vertex);
  const link: Link = { vertex, left: undefined, right: undefined };
  const span: Span = { leftEdge: previous[vertex], rightEdge: vertex, first: link, last: link, top: link };
  if (turn(points, previous[vertex], vertex, next[vertex]) < 0) {
    if (at === sweep.openCount) return false;
    // The new span takes the front up to its top, and the old one keeps it from there on.
    const old = owners[open[at]];
    const { top } = old;
    const twin: Link = { vertex: top.vertex, left: top.left, right: undefined };
    if (top.left) top.left.right = twin;
    Object.assign(span, { leftEdge: old.leftEdge, first: top.left ? old.first : twin, last: twin });
    top.left = undefined;
    old.first = top;
    setEdges(sweep, old, previous[vertex], old.rightEdge);
    addLeft(sweep, old, vertex);
    addRight(sweep, span, vertex);
  }
  setEdges(sweep, span, span.leftEdge, vertex);
  open.copyWithin(at + 1, at, sweep.openCount++);
  open[at] = vertex;
  return true;
}

/** Both edges arrive from below: the vertex ends a span, or merges two. */
function closeSpan(sweep: Sweep, vertex: number): boolean {
  const { previous, owners, open } = sweep;
  const left = owners[previous[vertex]];
  const right = owners[vertex];
  const at = findSpan(sweep, vertex);
  if (at === sweep.openCount || owners[open[at]] !== left) return false;
  open.copyWithin(at, at + 1, sweep.openCount--);
  addLeft(sweep, right, vertex);
  if (left === right) return right.first.right === right.last;
  addRight(sweep, left, vertex);
  right.first.left = left.last.left;
  left.last.left!.right = right.first;
  right.first = left.first;
  setEdges(sweep, right, left.leftEdge, right.rightEdge);
  return true;
}

/** Links each ring so that the inside is on its left, leaving out repeated points. Returns the vertices in use. */
function linkRings({ points, next, previous }: Sweep, starts: readonly number[]): number[] {
  return starts.flatMap((start, index) => {
    const end = starts[index + 1] ?? next.length;
    const ring: number[] = [];
    let area = 0;
    for (let vertex = start; vertex < end; vertex++) {
      const after = vertex + 1 < end ? vertex + 1 : start;
      area += turn(points, start, vertex, after);
      if (points[vertex * 2] !== points[after * 2] || points[vertex * 2 + 1] !== points[after * 2 + 1])
        ring.push(vertex);
    }
    if (area === 0) return [];
    if (area > 0 !== (index === 0)) ring.reverse();
    ring.forEach((vertex, i) => {
      next[vertex] = ring[(i + 1) % ring.length];
      previous[next[vertex]] = vertex;
    });
    return ring;
  });
}

/**
 * Triangulates 2D rings, which begin at `starts` with the outline first, by sweeping a line up them in about
 * n log n steps. Only anticlockwise triangles are ever made, so if every span closes they tile the polygon exactly.
 * Where one does not, because rings cross or touch, the result is `undefined`.
 */
export function sweepPolygon(points: readonly number[], starts: readonly number[]): number[] | undefined {
  const count = points.length / 2;
  const [next, previous, open] = [0, 1, 2].map(() => new Int32Array(count));
  const sweep: Sweep = { points, next, previous, owners: new Array<Span>(count), open, openCount: 0, triangles: [] };
  const order = linkRings(sweep, starts).sort(
    (a, b) => points[a * 2 + 1] - points[b * 2 + 1] || points[a * 2] - points[b * 2],
  );
  const passed = new Uint8Array(count);
  for (const vertex of order) {
    passed[vertex] = 1;
    const before = previous[vertex];
    if (passed[before] === passed[next[vertex]]) {
      if (!(passed[before] ? closeSpan : openSpan)(sweep, vertex)) return undefined;
    } else if (passed[before]) {
      const span = sweep.owners[before];
      setEdges(sweep, span, span.leftEdge, vertex);
      addRight(sweep, span, vertex);
    } else {
      const span = sweep.owners[vertex];
      setEdges(sweep, span, before, span.rightEdge);
      addLeft(sweep, span, vertex);
    }
  }
  return sweep.triangles;
}
