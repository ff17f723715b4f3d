export const STEP_DEG = 0.2 / 3600;

/** A simulated grid in the form of GSI's DEM5A. `east` counts grids from 132.5° E. */
export function gsiXml({ width = 4, height = 3, start = [0, 0], tuples, east = 0 }) {
  const corner = (rows, columns) =>
    `${(34.175 - rows * STEP_DEG).toFixed(9)} ${(132.5 + columns * STEP_DEG).toFixed(9)}`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<Dataset xmlns:gml="http://www.opengis.net/gml/3.2" xmlns="http://fgd.gsi.go.jp/spec/2008/FGD_GMLSchema">
<DEM gml:id="DEM001"><coverage><gml:boundedBy><gml:Envelope srsName="fguuid:jgd2024.bl">
<gml:lowerCorner>${corner(height, east * width)}</gml:lowerCorner>
<gml:upperCorner>${corner(0, (east + 1) * width)}</gml:upperCorner></gml:Envelope></gml:boundedBy>
<gml:GridEnvelope><gml:low>0 0</gml:low><gml:high>${width - 1} ${height - 1}</gml:high></gml:GridEnvelope>
<gml:tupleList>\r\n${tuples.join('\r\n')}\r\n</gml:tupleList>
<gml:sequenceRule order="+x-y">Linear</gml:sequenceRule><gml:startPoint>${start.join(' ')}</gml:startPoint>
</coverage></DEM></Dataset>\n`;
}
