"""The product, with one script ahead of its own that keeps what the console would show.

WebDriver cannot read a console, nor run anything before a page does.
"""

from flask import Response

from components.serving.application import create_app

_WATCH = """{
    window.complaints = [];
    const keep = (...words) => complaints.push(words.join(" "));
    for (const level of ["error", "warn"]) {
        const print = console[level];
        console[level] = (...words) => (keep(...words), print(...words));
    }
    // A file that fails to load tells only those who capture the event.
    addEventListener("error", ({ message, filename, lineno, target }) =>
        message ? keep(message, filename, lineno) : keep("not loaded:", target.src ?? target.href),
        { capture: true });
    addEventListener("unhandledrejection", ({ reason }) => keep(reason, reason?.stack));
    addEventListener("securitypolicyviolation", ({ effectiveDirective, blockedURI }) =>
        keep(effectiveDirective, "refused", blockedURI));
    const send = fetch;
    window.fetch = async (...request) => {
        const response = await send(...request);
        if (response.status >= 400) keep(response.status, "from", response.url);
        return response;
    };
}"""
# What a complaint says, and a script that earns it. faults.js runs them all, to test the watch.
FAULTS = {
    "an error": "console.error('an error')",
    "a warning": "console.warn('a warning')",
    "an exception": "setTimeout(() => { throw new Error('an exception'); })",
    "a rejection": "Promise.reject(new Error('a rejection'))",
    "404 from": "fetch('absent.json')",
    "not loaded": "document.head.appendChild(document.createElement('script')).src = 'absent.js'",
    "refused inline": "document.head.appendChild(document.createElement('script')).text = '0'",
}


def create_server():
    app = create_app()

    @app.server.after_request
    def add_the_watch(response):
        if response.mimetype == "text/html":
            watched = b'<head><script src="watch.js"></script>'
            response.set_data(response.get_data().replace(b"<head>", watched))
        return response

    @app.server.get("/watch.js")
    def watch():
        return Response(_WATCH, mimetype="text/javascript")

    @app.server.get("/faults.js")
    def faults():
        return Response(";".join(FAULTS.values()), mimetype="text/javascript")

    return app.server
