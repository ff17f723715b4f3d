import type { VNode } from 'preact';

/** Strokes on a 20 × 20 grid. */
const PATHS = {
  back: 'M12 4.5 6.5 10l5.5 5.5',
  forward: 'm8 4.5 5.5 5.5L8 15.5',
  close: 'm5 5 10 10M15 5 5 15',
  plus: 'M10 4v12M4 10h12',
  minus: 'M4 10h12',
  undo: 'M7 4 3.5 7.5 7 11M3.5 7.5H12a4.25 4.25 0 0 1 0 8.5H8',
  redo: 'm13 4 3.5 3.5L13 11m3.5-3.5H8A4.25 4.25 0 0 0 8 16h4',
  bin: 'M4 6h12M8 6V3.5h4V6M5.5 6l.7 10.5h7.6L14.5 6M8.5 9v4.5m3-4.5v4.5',
  download: 'M10 3v9.5M6 9l4 4 4-4M4 16.5h12',
  upload: 'M10 13V3.5M6 7l4-4 4 4M4 16.5h12',
  fit: 'M3.5 7.5v-4h4m5 0h4v4m0 5v4h-4m-5 0h-4v-4',
  mast: 'M10 8 6.5 17M10 8l3.5 9m-5.8-3h4.6M6.5 3.5a5 5 0 0 0 0 6m7-6a5 5 0 0 1 0 6M10 6.4v.2',
  profile: 'M2.5 16 7 8.5l3 4 2.5-2.5 5 6zM2.5 8 7 4.5 17.5 9',
  route: 'M4 15.5 8 8l5 4 3-7.5M4 15.5h.01M16 4.5h.01',
  search: 'M9 3.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11zm4 9.5 4 4',
  locate: 'M10 5a5 5 0 1 0 0 10 5 5 0 0 0 0-10zm0-3v3m0 10v3M2 10h3m10 0h3m-8 0h.01',
  chart: 'M3.5 3.5v13h13M6.5 13c4 0 4-7 9.5-7',
  ship: 'M3 11.5h14l-2.5 4.5h-9zM6.5 11.5V8h6v3.5M9.5 8V4',
  sliders: 'M3.5 6.5h13m-13 7h13M7.5 4v5m5 2v5',
  file: 'M5 2.5h6.5L15 6v11.5H5zM11 2.5v4h4',
  link: 'M8.5 11.5l3-3M9 6l1.3-1.3a3.5 3.5 0 0 1 5 5L14 11m-3 3-1.3 1.3a3.5 3.5 0 0 1-5-5L6 9',
  print: 'M6 7V3h8v4M6 14H3.5V7h13v7H14M6 11.5h8V17H6z',
  layers: 'm10 3.5 7 3.8-7 3.8-7-3.8zM3 10.4l7 3.8 7-3.8M3 13.4l7 3.8 7-3.8',
  summit: 'M2.5 16.5 8 8.5l3 4 2-2 4.5 6zM8 8.5v-6l3.5 1.5L8 5.5',
  help: 'M10 2.75a7.25 7.25 0 1 0 0 14.5 7.25 7.25 0 0 0 0-14.5zM7.9 8.2a2.1 2.1 0 1 1 3.2 1.8c-.7.4-1.1.8-1.1 1.5m0 2.3v.1',
  alert: 'M10 3.5 2.8 16h14.4zM10 8.5v3.5m0 2v.1',
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { readonly name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
