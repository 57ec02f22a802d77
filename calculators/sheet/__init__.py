"""The vocabulary that calculators are written in. Dimensions are in `calculators.sheet.units`."""

from calculators.sheet.attachment import Attachment
from calculators.sheet.calculation import Calculation, Material, Origin, Property, Study
from calculators.sheet.calculator import Calculator, Example
from calculators.sheet.doubts import Doubt
from calculators.sheet.errors import Cancelled, InputError
from calculators.sheet.inputs import Choice, Input, Number, Numbers, Table, Text
from calculators.sheet.model import Check, Column, Result, ResultTable, Sheet, Step
from calculators.sheet.plots import Axis, Contour, Guide, Plot, Series
from calculators.sheet.sketch import Arrow, Label, Measure, Shape, Sketch
from calculators.sheet.worksheet import Given, Worksheet

__all__ = [
    "Arrow",
    "Attachment",
    "Axis",
    "Calculation",
    "Calculator",
    "Cancelled",
    "Check",
    "Choice",
    "Column",
    "Contour",
    "Doubt",
    "Example",
    "Given",
    "Guide",
    "Input",
    "InputError",
    "Label",
    "Material",
    "Measure",
    "Number",
    "Numbers",
    "Origin",
    "Plot",
    "Property",
    "Result",
    "ResultTable",
    "Series",
    "Shape",
    "Sheet",
    "Sketch",
    "Step",
    "Study",
    "Table",
    "Text",
    "Worksheet",
]
