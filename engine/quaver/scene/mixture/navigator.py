"""Where the view box is at each moment: at rest, on a flight, or on the tour."""

from functools import cached_property, lru_cache

from quaver.arrays import Array
from quaver.scene.mixture.station import Station, arranged_station, between, station_at
from quaver.stats.mixtures.arrangements import circle_plot, line_plot
from quaver.stats.mixtures.flight import Flight, tour
from quaver.stats.mixtures.mixture import Mixture
from quaver.stats.mixtures.restriction import restrict
from quaver.stats.mixtures.view_box import ViewBox

ARRANGEMENTS = {"circle": circle_plot, "line": line_plot}
_REST = 0.3  # the share of each leg of the tour that is spent at its component


class Navigator:
    def __init__(self, mixture: Mixture, points: Array, view_box: ViewBox) -> None:
        self._mixture, self._points = mixture, points
        self.destination = view_box
        self._flight: tuple[Flight, float, float] | None = None
        # The same station for the same question lets everything downstream see that nothing moved.
        self.resting = lru_cache(8)(self._resting)
        self._along = lru_cache(1)(self._on_the_way)
        self.arranged = lru_cache(2)(self._arranged)

    @property
    def flying(self) -> bool:
        return self._flight is not None

    def jump(self, view_box: ViewBox) -> None:
        self.destination, self._flight = view_box, None

    def fly(self, start: ViewBox, end: ViewBox, t: float, seconds: float) -> None:
        flight = Flight(start, end)
        self.destination, self._flight = flight.end, (flight, t, seconds)

    def at(self, t: float, restriction: str) -> Station:
        if self._flight:
            flight, departure, seconds = self._flight
            if departure <= t < departure + seconds:
                return self._along(flight, (t - departure) / seconds, restriction)
            self._flight = None
        return self.resting(self.destination, restriction)

    def on_tour(self, legs: float, restriction: str) -> Station:
        """The station after this many legs, each from one component to the next."""
        leg, share = divmod(legs, 1)
        flight = self._tour[int(leg) % len(self._tour)]
        return self._along(flight, max(0.0, share - _REST) / (1 - _REST), restriction)

    @cached_property
    def _tour(self) -> list[Flight]:
        return tour(self._mixture)

    def _on_the_way(self, flight: Flight, share: float, restriction: str) -> Station:
        start, end = (self.resting(box, restriction) for box in (flight.start, flight.end))
        if share == 0:
            return start
        eased = share**2 * (3 - 2 * share)
        view_box = flight.at(eased)
        return between(start, end, eased, view_box, restrict(self._mixture, view_box, restriction))

    def _resting(self, view_box: ViewBox, restriction: str) -> Station:
        return station_at(self._mixture, view_box, restriction, self._points)

    def _arranged(self, arrangement: str) -> Station:
        return arranged_station(self.destination, ARRANGEMENTS[arrangement](self._mixture))
