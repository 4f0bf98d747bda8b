// Small pieces of layout, and the hooks that they need.

import type { ComponentChildren, VNode } from "preact";
import { useContext, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Peek, Peeked } from "../../src/engine/peek";
import { FoldsContext, usePage } from "../page";

export type Children = { children?: ComponentChildren };

export const Note = ({ children }: Children): VNode => <p class="note">{children}</p>;

export const Line = ({ children }: Children): VNode => <div class="actions">{children}</div>;

export const Titled = ({
  id,
  title,
  children,
}: { id: string; title: string } & Children): VNode => (
  <section id={`section-${id}`}>
    <h2>{title}</h2>
    {children}
  </section>
);

interface FoldProps extends Children {
  id: string;
  head: ComponentChildren;
  kind?: string;
  startsOpen?: boolean;
}

/** Its content is drawn only while it is open. */
export function Fold({
  id,
  head,
  kind = "folded",
  startsOpen = false,
  children,
}: FoldProps): VNode {
  const { setFold } = usePage();
  const isOpen = useContext(FoldsContext)[id] ?? startsOpen;
  return (
    <details
      id={`section-${id}`}
      class={kind}
      open={isOpen}
      onToggle={({ currentTarget: { open } }) => open !== isOpen && setFold(id, open)}
    >
      <summary id={`fold-${id}`}>{head}</summary>
      <div class="inside">{isOpen && children}</div>
    </details>
  );
}

export function useResize<T extends HTMLElement>(
  onResize: (element: T) => void,
): { current: T | null } {
  const ref = useRef<T>(null);
  useLayoutEffect(() => {
    const element = ref.current as T;
    const observer = new ResizeObserver(() => onResize(element));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return ref;
}

/** Some of the data: undefined until they come, or why they cannot be had. */
export function usePeek<P extends Peek>(peek: P): Peeked[P["kind"]] | string | undefined {
  const { live, report } = usePage();
  const asked = useMemo(() => live?.peek(peek), [live, report, JSON.stringify(peek)]);
  const [answer, setAnswer] = useState<{ to: unknown; data: Peeked[P["kind"]] | string }>();
  useLayoutEffect(() => {
    let isWanted = true;
    void asked?.catch(String).then((data) => isWanted && setAnswer({ to: asked, data }));
    return () => {
      isWanted = false;
    };
  }, [asked]);
  return answer?.to === asked ? answer?.data : undefined;
}
