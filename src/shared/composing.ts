/** Safari ends a composition before its last keydown, which only key code 229 gives away. */
export const isComposing = (event: KeyboardEvent): boolean =>
  event.isComposing || event.keyCode === 229;
