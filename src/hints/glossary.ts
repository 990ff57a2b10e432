/** The words of Spanish and Portuguese courses, each after the English one that the other hints know. */
const GLOSSARY = {
  add: "agregar adicionar anadir",
  insert: "insertar inserir",
  push: "apilar empilhar",
  enqueue: "encolar enfileirar",
  remove: "remover eliminar borrar quitar excluir deletar",
  pop: "desapilar desempilhar",
  dequeue: "desencolar desenfileirar",
  find: "buscar procurar pesquisar",
  contains: "contiene contem",
  clear: "limpiar limpar vaciar esvaziar",
  reverse: "invertir inverter",
  size: "tamanho tamano longitud",
  height: "altura",
  first: "primero primeiro inicio",
  last: "ultimo final fim",
  min: "minimo",
  max: "maximo",
  node: "nodo",
  list: "lista",
  value: "valor",
};

const ENGLISH = new Map(
  Object.entries(GLOSSARY).flatMap(([english, words]) => words.split(" ").map((word) => [word, english] as const)),
);

export const inEnglish = (word: string): string => ENGLISH.get(word) ?? word;
