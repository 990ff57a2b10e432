/** Where the text around an example allows other answers than the one that it shows. */
import { type Datum, isSeveral, type Latitude } from "./example";

const ANOTHER_ANSWER = [
  /\b(?:return|output|print|accept) any\b|\bany (?:one )?of (?:them|these|those)\b|\bany (?:valid|such|possible) \w+/,
  /\b(?:multiple|several|many|more than one) (?:valid |possible |correct |such )?(?:answers?|solutions?|results?)\b/,
  /\b(?:another|other|one|a) (?:valid|accepted|possible|correct) (?:answer|solution|output|result)s?\b/,
  /\balso (?:be )?(?:an? )?(?:considered )?(?:valid|accepted|acceptable|correct)\b|\bboth\b[^.]{0,80}\b(?:accepted|correct)\b/,
  /返回 ?(?:其中)?的? ?任[意何一](?! ?顺序)|任意一[个种]即可|不唯一|多[个种](?:有效|可能|正确)?的?(?:答案|解|结果)/,
  /也是[^。]{0,12}答案|也(?:是|将被视为|被视为|可以被?)(?:一个)?(?:正确|有效|可行|接受)|(?:另一?个|一个可能的)(?:正确|有效)?的?答案/,
];

const BY_CHANCE = /\brandom(?:ly)?\b(?! (?:pointer|index))|随机(?!指针)/;

const ANY_ORDER =
  /\bin any order\b|\border\b[^.]{0,60}\b(?:does not|doesn't) matter|\b(?:don't|do not) (?:need to )?care about the order|任[意何] ?的?(?:顺序|次序)|不考虑.{0,8}顺序/;

const ALL_THERE_ARE = /\b(?:return|generate|find|print|list) all\b|(?:返回|生成|找出|找到)[^。，]{0,12}所有/;

export function latitudeIn(text: string): Latitude {
  const flat = text.toLowerCase().replace(/\s+/g, " ");
  return {
    answer: [...ANOTHER_ANSWER, BY_CHANCE].map((pattern) => pattern.exec(flat)?.[0]).find(Boolean),
    order: ANY_ORDER.exec(flat)?.[0],
    collection: ALL_THERE_ARE.exec(flat)?.[0],
  };
}

/** The words that leave an output open. A question of yes or no has one answer, and only an array has an order. */
export function wordsThatOpen({ answer, order }: Latitude, output: Datum): string | undefined {
  if (typeof output === "boolean") return undefined;
  return answer ?? (isSeveral(output) ? order : undefined);
}
