import dagre from '@dagrejs/dagre';
import { isLive } from '../../memory/decision.ts';
import { edgesAmong, type Edge } from '../../memory/links.ts';
import { lineHtml, markup, type Html } from '../../report/html.ts';
import { unique } from '../../source/lists.ts';
import { clip } from '../../source/wording.ts';
import { decisionsInForce } from '../../store/decisions.ts';
import type { Reply } from '../http.ts';
import { addressOf, repositoryPage, type Visit } from './visit.ts';

const MAX_LINKS = 100;
const CHARACTER_WIDTH = 8;

interface Box {
  text: string;
  width: number;
  height: number;
  x: number;
  y: number;
  points: { x: number; y: number }[];
}

interface Graph {
  setGraph(size: object): Graph;
  setNode(id: string, box: Box): void;
  setEdge(from: string, to: string, label: Box | undefined, id: string): void;
}

// The package's own types import without extensions, and so do not resolve from an ES module.
const { graphlib, layout } = dagre as {
  graphlib: { Graph: new (options: { multigraph: boolean }) => Graph };
  layout: (graph: Graph) => void;
};

/** The layout fills in where it goes. */
function boxFor(text: string, height: number): Box & { labelpos: 'c' } {
  const shown = clip(text, 40);
  return {
    text: shown,
    width: shown.length * CHARACTER_WIDTH + 20,
    height,
    x: 0,
    y: 0,
    points: [],
    labelpos: 'c',
  };
}

function drawing(edges: readonly Edge[], { repository }: Visit): Html {
  const size = {
    rankdir: 'LR' as const,
    marginx: 8,
    marginy: 16,
    nodesep: 24,
    ranksep: 30,
    width: 0,
    height: 0,
  };
  const graph = new graphlib.Graph({ multigraph: true }).setGraph(size);
  // Numbered, since the layout keeps its nodes in a plain object, where a key such as `constructor` is taken.
  const decisions = unique(edges.flatMap(({ from, to }) => [from, to]));
  const nodes = decisions.map(({ key }) => ({ key, box: boxFor(key, 32) }));
  const labels = edges.map(({ relation }) => boxFor(relation, 16));
  for (const [at, { box }] of nodes.entries()) graph.setNode(String(at), box);
  for (const [at, { from, to }] of edges.entries())
    graph.setEdge(String(decisions.indexOf(from)), String(decisions.indexOf(to)), labels[at], String(at));
  layout(graph);
  return markup`<div class="wide"><svg width="${size.width}" height="${size.height}" role="group" aria-label="The links between decisions">
<marker id="tip" markerWidth="8" markerHeight="8" refX="8" refY="4" orient="auto"><path d="M0 0L8 4L0 8z"/></marker>
${labels.map(({ points, x, y, text }) => markup`<polyline points="${points.map((point) => `${point.x},${point.y} `)}" marker-end="url(#tip)"/><text x="${x}" y="${y - 12}">${text}</text>`)}
${nodes.map(({ key, box: { x, y, width, height, text } }) => markup`<a href="${addressOf(repository, key)}"><rect x="${x - width / 2}" y="${y - height / 2}" width="${width}" height="${height}" rx="6"/><text x="${x}" y="${y}">${text}</text></a>`)}
</svg></div>`;
}

export async function graphPage(visit: Visit): Promise<Reply> {
  const edges = edgesAmong(await decisionsInForce(visit.store)).filter(
    ({ from, to }) => isLive(from) && from !== to,
  );
  const remark =
    edges.length === 0
      ? 'No decisions are linked yet. Link two with `/patterns link <key> <relation> <key>`.'
      : edges.length > MAX_LINKS &&
        `Only ${MAX_LINKS} links are drawn. Each decision's page has all of its own.`;
  return repositoryPage(
    visit,
    'Graph',
    markup`<h2>How the decisions bear on each other</h2>${edges.length > 0 && drawing(edges.slice(0, MAX_LINKS), visit)}${remark && markup`<p class="quiet">${lineHtml(remark)}</p>`}`,
  );
}
