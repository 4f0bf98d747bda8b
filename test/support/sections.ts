import { answersOf } from "../../src/present";
import { exhibitsOf, isTable } from "../../src/present/section";

/** One section's answer, with its tables and its charts apart. */
export function answerOf(report, id) {
  const answer = answersOf(report).find((one) => one.id === id);
  const tables = () => exhibitsOf(answer).filter(isTable);
  return { ...answer, tables, charts: () => exhibitsOf(answer).filter((one) => !isTable(one)) };
}
