// What the server says about its parameters, read once Dash has drawn the page.

/** @type {Record<string, any>} */
export const config = {};

export function pageDrawn() {
  return new Promise((resolve) => {
    const look = () => {
      const page = document.getElementById("page");
      if (!page) return;
      observer.disconnect();
      Object.assign(config, JSON.parse(page.dataset.config));
      resolve();
    };
    const observer = new MutationObserver(look);
    observer.observe(document.body, { childList: true, subtree: true });
    look();
  });
}
