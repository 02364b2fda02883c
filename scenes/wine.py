"""A tour of three clusters of wines, through thirteen dimensions."""

import quaver as qv

mixture = qv.Mixture.fit(qv.samples.wine(), components=3)
scene = qv.Scene(
    qv.MixtureVolume(mixture, view="hull", tour=True, seconds_per_leg=6),
    title="178 wines, by 13 chemical measurements",
)
