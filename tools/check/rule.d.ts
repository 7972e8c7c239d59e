/** The parts of an ESTree node that our rules read. */
export interface Node {
  type: string;
  name?: string;
  value?: unknown;
  operator?: string;
  object?: Node;
  property?: Node;
  source?: Node | null;
  init?: Node | null;
  imported?: Node;
  local?: Node;
  specifiers?: Node[];
}

export interface Rule {
  create(context: {
    filename: string;
    report(problem: { node: Node; message: string }): void;
  }): Record<string, (node: Node) => void>;
}
