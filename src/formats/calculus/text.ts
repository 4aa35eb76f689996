// Reads a calculus from the canonical text, whose lines may come in any order:
//
//   converse < = >
//   compose < > = < = >
import { CalculusDraft } from './draft.ts';
import { eachLine, partsOf, wordsOf } from './lines.ts';

const CONVERSE = /^converse\s+(\S+)\s+=\s+(.*)$/;
const COMPOSE = /^compose\s+(\S+)\s+(\S+)\s+=(\s.*|)$/;
const EXAMPLES = '"converse r = s" or "compose r s = t u"';

export function readTextCalculus(text: string): CalculusDraft {
  const converses = new Set<string>();
  eachLine(text, (line) => {
    if (!line.startsWith('compose')) converses.add(partsOf(line, CONVERSE, EXAMPLES)[0]);
  });
  const draft = new CalculusDraft(converses);
  eachLine(text, (line) => {
    if (line.startsWith('compose')) {
      const [left, right, results] = partsOf(line, COMPOSE, EXAMPLES);
      return draft.setCell(left, right, wordsOf(results));
    }
    const [name, converse] = partsOf(line, CONVERSE, EXAMPLES);
    draft.setConverse(name, wordsOf(converse));
  });
  return draft;
}
