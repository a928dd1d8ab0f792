"""Views: pictures that the learner can touch. docs/views.md describes them."""

from diversemed.teach.views.arrows import Arrows
from diversemed.teach.views.balls import Balls
from diversemed.teach.views.board import Board
from diversemed.teach.views.code_builder import CodeBuilder
from diversemed.teach.views.coins import Coins
from diversemed.teach.views.counting_table import CountingTable
from diversemed.teach.views.packing import Dealing, Packing
from diversemed.teach.views.predict import Predict
from diversemed.teach.views.price_line import PriceLine
from diversemed.teach.views.state_graph import StateGraph
from diversemed.teach.views.tails import Exponent, Tails, UnionBound
from diversemed.teach.views.trace import Player, Question, Trace
from diversemed.teach.views.traced import ladder, partition_table, rotation
from diversemed.teach.views.view import View

__all__ = [
    "Arrows",
    "Balls",
    "Board",
    "CodeBuilder",
    "Coins",
    "CountingTable",
    "Dealing",
    "Exponent",
    "Packing",
    "Player",
    "Predict",
    "PriceLine",
    "Question",
    "StateGraph",
    "Tails",
    "Trace",
    "UnionBound",
    "View",
    "ladder",
    "partition_table",
    "rotation",
]
