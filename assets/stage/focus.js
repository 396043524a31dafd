// @ts-check

/** The element that has the focus. In marimo the stage is inside a shadow root, which hides it. */
export function focusedElement() {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element;
}
