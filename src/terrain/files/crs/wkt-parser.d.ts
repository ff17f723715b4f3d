declare module 'wkt-parser/parser.js' {
  export type WktTree = [keyword: string, ...items: (string | number | WktTree)[]];
  export default function parseWkt(text: string): WktTree;
}
