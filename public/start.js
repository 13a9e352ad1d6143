// Runs before the page's modules, and apart from them, so that it can say why they did not start.
(() => {
  // With LANG=C, WebKit gives "C" as the language, and uPlot throws on that as it loads.
  try {
    new Intl.NumberFormat(navigator.language);
  } catch (_) {
    Object.defineProperty(navigator, 'language', { value: 'en-US', configurable: true });
  }

  // The page removes this element once it has started.
  const explain = (event) => {
    const message = document.getElementById('starting');
    const isScript = event.target instanceof HTMLScriptElement;
    if (!message || !(isScript || event instanceof ErrorEvent)) return;
    message.setAttribute('role', 'alert');
    message.textContent = isScript
      ? 'etapitch could not start, because a part of it did not load. Check the connection, then reload.'
      : `etapitch could not start. Reload, or try a current Chrome, Edge, Firefox or Safari. (${event.message})`;
  };
  addEventListener('error', explain, true);
})();
