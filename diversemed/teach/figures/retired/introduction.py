"""The retired figures of `figures.introduction`."""

from diversemed.teach.canvas import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    PINK,
    Picture,
    course_style,
    label,
    panels,
)
from diversemed.teach.grids import tint


@course_style
def course_map() -> Picture:
    lessons = {
        1: (0, 1, "Introduction", GREY),
        2: (1, 1, "Medians\nand costs", GREY),
        3: (2, 2, "Diameter", GREEN),
        4: (2, 1, "Sum,\nexact medians", BLUE),
        5: (3, 1.5, "Sum,\nnear-medians", BLUE),
        6: (2, 0, "Min,\nexact medians", ORANGE),
        7: (3, -0.5, "Plotkin's\nbound", ORANGE),
        8: (3, 0.5, "Min,\nnear-medians", ORANGE),
        9: (4, 0.5, "Open problems,\nand our solver", PINK),
        10: (4, -0.5, "Your own\ndata", PINK),
    }
    needs = [(1, 2), (2, 3), (2, 4), (2, 6), (3, 5), (4, 5), (6, 7), (6, 8), (5, 9), (8, 9), (7, 9)]
    picture, (ax,) = panels(
        "A map of the ten lessons. Lesson 2 leads to diameter (3), sum dispersion (4, 5) and "
        "min dispersion (6, 7, 8). They meet in lesson 9, and lesson 10 applies them.",
        height=3.8, left=0.1, right=0.1, bottom=0.1,
    )  # fmt: skip
    boxes = {}
    for number, (x, y, name, colour) in lessons.items():
        frame = {"boxstyle": "round,pad=0.4", "fc": tint(colour, 0.25), "ec": colour}
        boxes[number] = ax.text(x, y, f"{number}  {name}", ha="center", va="center", bbox=frame)
    for before, after in [*needs, (3, 8), (9, 10)]:
        ends = {"patchA": boxes[before].get_bbox_patch(), "patchB": boxes[after].get_bbox_patch()}
        arrow = {"arrowstyle": "->", "color": INK, **ends}
        ax.annotate("", lessons[after][:2], lessons[before][:2], arrowprops=arrow, zorder=4)
    ax.set(xlim=(-0.5, 4.5), ylim=(-0.95, 2.35))
    ax.set_axis_off()
    label(ax, "The course: an arrow leads to a lesson that builds on this one")
    return picture
