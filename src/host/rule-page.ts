import { join } from "node:path";

/** Both packages hold the rules' pages in docs/, beside the dist/ in which every bundle lies. */
export const rulePagePath = (rule: string): string => join(__dirname, "../docs/rules", `${rule}.md`);
