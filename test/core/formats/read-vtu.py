"""Prints, as JSON, what VTK's own reader finds in each .vtu file that is named."""
import json
import sys

from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader


def tuples(array):
    return [array.GetTuple(i) for i in range(array.GetNumberOfTuples())]


def arrays(data):
    return {data.GetArrayName(i): tuples(data.GetArray(i)) for i in range(data.GetNumberOfArrays())}


def node_misfit(cell):
    """How far a straight cell's nodes lie from where VTK's numbering puts them between its corners."""
    points, places = tuples(cell.GetPoints().GetData()), cell.GetParametricCoords()
    places = [tuple(places[3 * i : 3 * i + 3]) for i in range(len(points))]
    units = [(1, 0, 0), (0, 1, 0), (0, 0, 1)][: cell.GetCellDimension()]
    ends = [points[places.index(unit)] for unit in units]
    return max(
        abs(point[x] - points[0][x] - sum(share * (end[x] - points[0][x]) for share, end in zip(place, ends)))
        for point, place in zip(points, places)
        for x in range(3)
    )


def read(path):
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    sizes = vtkCellSizeFilter()
    sizes.SetInputConnection(reader.GetOutputPort())
    sizes.Update()
    grid = sizes.GetOutput()
    cells = range(grid.GetNumberOfCells())
    names = grid.GetFieldData().GetAbstractArray("materialNames")
    return {
        "classes": sorted({grid.GetCell(i).GetClassName() for i in cells}),
        "misfit": max(node_misfit(grid.GetCell(i)) for i in cells),
        "points": tuples(grid.GetPoints().GetData()),
        "pointData": arrays(grid.GetPointData()),
        "cellData": arrays(grid.GetCellData()),
        "components": [grid.GetCellData().GetArray("strain").GetComponentName(i) for i in range(6)],
        "materialNames": [names.GetValue(i) for i in range(names.GetNumberOfValues())],
    }


json.dump([read(path) for path in sys.argv[1:]], sys.stdout)
