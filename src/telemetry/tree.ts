import { attribute, operation } from "./genai.js";
import type { SpanRecord } from "./store.js";

export interface SpanNode extends SpanRecord {
  children: SpanNode[];
}

/** The spans as trees, each level in order of starting. A span whose parent is missing is a root. */
export function spanTree(spans: readonly SpanRecord[]): SpanNode[] {
  const nodes = new Map<string, SpanNode>(
    spans.toSorted((a, b) => a.start - b.start).map((span) => [span.id, { ...span, children: [] }]),
  );
  const roots: SpanNode[] = [];
  for (const node of nodes.values()) (nodes.get(node.parentId ?? "")?.children ?? roots).push(node);
  return roots;
}

export function withDescendants(node: SpanNode): SpanNode[] {
  return [node, ...node.children.flatMap(withDescendants)];
}

export function isModelRequest(span: SpanRecord): boolean {
  return span.attributes[attribute.operation] === operation.chat;
}

export function isAgentRun(span: SpanRecord): boolean {
  return span.attributes[attribute.operation] === operation.agent;
}

/**
 * The longest chain of model requests that ran one after another. An agent's run counts as one link, so
 * agents that ran side by side do not add up, even when their requests were too quick to overlap.
 */
export function sequentialDepth(spans: readonly SpanRecord[]): number {
  return longestChain(spanTree(spans));
}

function linksIn(node: SpanNode): SpanNode[] {
  return isModelRequest(node) || isAgentRun(node) ? [node] : node.children.flatMap(linksIn);
}

function longestChain(nodes: SpanNode[]): number {
  const chains: { end: number; length: number }[] = [];
  for (const link of nodes.flatMap(linksIn).sort((a, b) => a.start - b.start)) {
    const before = Math.max(0, ...chains.filter(({ end }) => end <= link.start).map(({ length }) => length));
    chains.push({ end: link.end, length: before + (isModelRequest(link) ? 1 : longestChain(link.children)) });
  }
  return Math.max(0, ...chains.map(({ length }) => length));
}
