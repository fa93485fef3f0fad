// A plain <input> for Dash. Its value belongs to the page's scripts, so a drag renders no React.
window.beamroom_components = {
  NativeInput({ attributes: { multiline, ...attributes } }) {
    return React.createElement(multiline ? "textarea" : "input", attributes);
  },
};
