/** Whether a dropped file begins with lines and no points, which would make it a list of stations. */
export function looksLikeRoute(name: string, head: string): boolean {
  if (/\.gpx$/i.test(name)) return /<(?:trk|rte)[\s>]/.test(head);
  return /\.(?:(?:geo)?json|kml)$/i.test(name) && /LineString|gx:Track/.test(head) && !/"Point"|<Point/.test(head);
}
