"""Stands between the page and its callbacks, to hold back, fail or alter their replies."""

import json


class Intercepted:
    """While `act` is set, it is given the route of each request for the named callback."""

    def __init__(self, tab, name, act=None):
        self.act, self.requests, self.held = act, [], []
        self._output = f"{name}-reply.data"
        tab.page.route("**/_dash-update-component*", self._route)

    def _route(self, route):
        body = json.loads(route.request.post_data)
        if body["output"] != self._output:
            return route.fallback()
        self.requests.append(body["inputs"][0]["value"])
        return self.act(route) if self.act else route.fallback()

    def hold(self):
        self.act = lambda route: self.held.append(route)
        return self

    def let_go(self):
        """The newest first."""
        self.act = None
        while self.held:
            self.held.pop().fallback()


def failing(status):
    return lambda route: route.fulfill(status=status)


def altering(alter):
    """`alter` changes the server's own reply in place."""

    def act(route):
        body = route.fetch().json()
        (output,) = body["response"].values()
        alter(output["data"])
        route.fulfill(json=body)

    return act
