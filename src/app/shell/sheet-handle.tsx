import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { sheetSize } from '../state/workspace.ts';
import { t } from '../ui/preferences.ts';

const SIZES = ['low', 'half', 'full'] as const;
const SWIPE_PX = 24;

/** On a phone: a tap steps through the sheet's sizes, and a swipe makes it one size larger or smaller. */
export function SheetHandle(): VNode {
  const pressedAtY = useRef(0);
  const swiped = useRef(false);
  const index = SIZES.indexOf(sheetSize.value);
  const onPointerDown = (event: PointerEvent & { currentTarget: HTMLElement }): void => {
    pressedAtY.current = event.clientY;
    swiped.current = false;
    event.currentTarget.setPointerCapture(event.pointerId);
  };
  const onPointerUp = ({ clientY }: PointerEvent): void => {
    const risePx = pressedAtY.current - clientY;
    swiped.current = Math.abs(risePx) > SWIPE_PX;
    if (swiped.current) sheetSize.value = SIZES[index + Math.sign(risePx)] ?? SIZES[index];
  };
  const onClick = (): void => {
    if (!swiped.current) sheetSize.value = SIZES[(index + 1) % SIZES.length];
    swiped.current = false;
  };
  const label =
    index === SIZES.length - 1
      ? { en: 'Lower the panel', ja: 'パネルを下げる' }
      : { en: 'Raise the panel', ja: 'パネルを上げる' };
  return (
    <button
      type="button"
      class="sheet-handle"
      aria-label={t(label)}
      onPointerDown={onPointerDown}
      onPointerUp={onPointerUp}
      onClick={onClick}
    />
  );
}
