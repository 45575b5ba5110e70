// A script of its own, which the page loads on demand.
import temml from "temml";
import type { Typesetter } from "./tex";

/** A lesson may come from a stranger, so no command is trusted, and sizes and macros are bounded. */
const typeset: Typesetter = (source, into) =>
  temml.render(source, into, {
    throwOnError: true,
    trust: false,
    maxSize: [5, 50],
    maxExpand: 200,
  });

Object.assign(window, { luceTypeset: typeset });
