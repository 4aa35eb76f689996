// Reads an OpenStreetMap PBF in two passes, so that the order of its blocks does not matter. The first takes the nodes
// and keeps the blocks that have ways. The second hands each way to the draft, or drops it, as soon as it is decoded.
import { tooLarge } from '../../base/limits.ts';
import { quote, withPlace } from '../../base/problem.ts';
import { OsmMap } from '../osm/map.ts';
import { HISTORY_CURE } from '../osm/node-table.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { type Block, blockProblem, blocksOf, inBlock } from './blobs.ts';
import { Message } from './message.ts';
import { PrimitiveBlock } from './primitives.ts';

const REQUIRED_FEATURE_FIELD = 4;
const KNOWN_FEATURES = ['OsmSchema-V0.6', 'DenseNodes', 'LocationsOnWays'];

function checkFeatures(block: Block): void {
  for (const header = new Message(block.content); header.next(); ) {
    if (header.field !== REQUIRED_FEATURE_FIELD) continue;
    const feature = header.string();
    if (feature === 'HistoricalInformation') {
      throw blockProblem(block, `says that this is a history or change file, not a map. ${HISTORY_CURE}`);
    }
    if (!KNOWN_FEATURES.includes(feature)) {
      throw blockProblem(block, `requires the unknown feature ${quote(feature)}. Convert the file to OSM XML.`);
    }
  }
}

/** Adds the block's nodes to the map, and tells whether it has ways too. */
function readNodes(block: Block, map: OsmMap): boolean {
  const primitives = new PrimitiveBlock(block.content);
  primitives.readNodes(map.nodes);
  return primitives.hasWays;
}

function readWays(blocks: readonly Block[], map: OsmMap, draft: SceneDraft): void {
  const { limits } = draft.context;
  let keptTagsLength = 0;
  for (const block of blocks) {
    let index = 0;
    const primitives = new PrimitiveBlock(block.content);
    inBlock(block, () =>
      primitives.readWays(limits, ({ id, version, isVisible, tags, tagsLength, refs, positions }) => {
        const place = { pointer: `/blocks/${block.index}/ways/${index++}` };
        try {
          map.checkVersion('way', id, version);
        } catch (error) {
          throw withPlace(error, place);
        }
        if (!isVisible) return;
        if (!draft.accepts(tags)) return map.skipWay();
        // A block holds each string once, but a reply or a stored map repeats it for every way.
        keptTagsLength += tagsLength;
        if (keptTagsLength > limits.maxBodyBytes) {
          const what = 'The tags of this OpenStreetMap PBF have too many bytes once they are written out';
          throw tooLarge(limits, 'maxBodyBytes', what, 'Keep fewer ways with the option where.');
        }
        map.addWay({ id: String(id), place, tags, refs, positions });
      }),
    );
  }
}

export function readPbf(bytes: Buffer, draft: SceneDraft): void {
  const map = new OsmMap(draft, { pointer: '/blocks/0' });
  const blocksWithWays: Block[] = [];
  for (const block of blocksOf(bytes, draft.context.limits)) {
    if (block.type === 'OSMHeader') inBlock(block, () => checkFeatures(block));
    else if (inBlock(block, () => readNodes(block, map))) blocksWithWays.push(block);
  }
  readWays(blocksWithWays, map, draft);
  map.finish();
}
