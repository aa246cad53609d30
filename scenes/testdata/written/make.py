"""Has other programs write the files of this folder. Run it here, with Debian's Python.

It needs python3-meshio, -vtk9, -pyshp, -shapely, -openpyxl, -xlsxwriter and -ase, gmsh, lammps, tetgen and pcl-tools,
laspy with lazrs, and for by_measures Shapely 2.1.
It leaves surface-cgal.off alone: that is surface-meshio.off, as CGAL 5.5 writes a Polyhedron_3 in binary mode.
"""
import datetime
import os
import subprocess
import zipfile

import ase
import ase.io
import laspy
import meshio
import numpy as np
import openpyxl
import shapefile
import shapely
import vtk
import xlsxwriter
from shapely import geometry, wkb
from vtk.util import numpy_support

POINTS = np.array([[0, 0, 0], [1.5, 0, -0.25], [0, -2, 0], [0, 0.5, 3], [1, -1, -4]])
LINES, TRIANGLES, TETRAHEDRA = [[3, 4]], [[0, 1, 2], [1, 3, 2]], [[0, 1, 2, 3], [0, 2, 1, 4]]
RING, HOLE = [(0, 0), (0, 9), (9, 9), (9, 0), (0, 0)], [(1, 1), (2, 1), (1, 2), (1, 1)]


def run(command, text=None):
    subprocess.run(command.split(), input=text, text=True, check=True, stdout=subprocess.DEVNULL)


def by_meshio():
    mesh = meshio.Mesh(POINTS, [("line", LINES), ("triangle", TRIANGLES), ("tetra", TETRAHEDRA)])
    for binary, suffix in (False, "text"), (True, "binary"):
        meshio.vtk.write(f"mesh-meshio-{suffix}.vtk", mesh, binary=binary)
        meshio.vtu.write(f"mesh-meshio-{suffix}.vtu", mesh, binary=binary)
        meshio.gmsh.write(f"mesh-meshio-{suffix}.msh", mesh, "2.2", binary=binary)
    mesh.write("mesh-meshio.mesh")
    surface = meshio.Mesh(POINTS, [("triangle", np.array(TRIANGLES, "int32"))])
    for ending in "ply", "off", "obj":
        surface.write(f"surface-meshio.{ending}")


def by_vtk():
    points = vtk.vtkPoints()
    points.SetData(numpy_support.numpy_to_vtk(POINTS.astype("float32"), deep=True))
    grid, surface = vtk.vtkUnstructuredGrid(), vtk.vtkPolyData()
    for data in grid, surface:
        data.SetPoints(points)
        data.Allocate(8)
    for kind, cells in (vtk.VTK_LINE, LINES), (vtk.VTK_TRIANGLE, TRIANGLES), (vtk.VTK_TETRA, TETRAHEDRA):
        for cell in cells:
            grid.InsertNextCell(kind, len(cell), cell)
    surface.InsertNextCell(vtk.VTK_TRIANGLE_STRIP, 4, [0, 1, 2, 3])
    points.GetData().GetRange(-1)  # so that the legacy files have METADATA
    time = numpy_support.numpy_to_vtk(np.array([0.5]), deep=True)
    time.SetName("TIME")
    grid.GetFieldData().AddArray(time)

    def write(writer, data, name, **settings):
        writer = getattr(vtk, f"vtk{writer}Writer")()
        writer.SetInputData(data)
        writer.SetFileName(name)
        for setting, value in settings.items():
            getattr(writer, "Set" + setting)(value)
        writer.Write()

    write("UnstructuredGrid", grid, "mesh-vtk-42.vtk", FileType=2, FileVersion=42)
    write("UnstructuredGrid", grid, "mesh-vtk-51.vtk", FileType=2)
    write("UnstructuredGrid", grid, "mesh-vtk-text.vtk")
    write("XMLUnstructuredGrid", grid, "mesh-vtk-blocks.vtu", BlockSize=24)
    write("XMLUnstructuredGrid", grid, "mesh-vtk-raw.vtu", EncodeAppendedData=0, ByteOrder=0, HeaderType=64)
    write("XMLUnstructuredGrid", grid, "mesh-vtk-inline.vtu", DataMode=1, CompressorType=0)
    write("XMLUnstructuredGrid", grid, "mesh-vtk-text.vtu", DataMode=0)
    write("XMLUnstructuredGrid", grid, "refused-lz4.vtu", CompressorType=2)
    write("XMLPolyData", surface, "surface-vtk.vtp")
    write("PolyData", surface, "surface-vtk.vtk", FileType=2)


def by_meshers():
    with open("cube.geo", "w") as geo:
        geo.write("Point(1) = {0, 0, 0, 9}; Extrude {1, 0, 0} {Point{1};} Extrude {0, 1, 0} {Curve{1};}\n"
                  "Extrude {0, 0, 1} {Surface{5};}\n")
    for version in "msh22", "msh41":
        run(f"gmsh cube.geo -3 -format {version} -bin -o cube-{version}-binary.msh")
    run("gmsh cube.geo -3 -format msh40 -save_parametric -o cube-msh40.msh")
    run("gmsh cube.geo -3 -format msh41 -save_parametric -order 2 -o cube-curved.msh")
    run("gmsh cube.geo -3 -o cube-gmsh.mesh")
    run("gmsh cube.geo -3 -bin -o cube-gmsh.vtk")
    os.remove("cube.geo")
    with open("cube.node", "w") as node:
        node.write("8 3 0 0\n" + "".join(f"{i + 1} {i & 1} {i >> 1 & 1} {i >> 2}\n" for i in range(8)))
    run("tetgen -F cube.node")
    os.remove("cube.node")


def by_numpy():
    records = np.zeros(5, np.dtype([("id", "u1"), ("name", "U3"), ("z", ">f4"), ("x", "f8"), ("y", "f2")], align=True))
    records["x"], records["y"], records["z"] = POINTS.T
    np.save("points-records.npy", records)
    records = np.zeros(5, [("mass", "f8"), ("position", "f8", (3,)), ("fixed", "?")])
    records["position"] = POINTS
    np.save("points-vector.npy", records)
    np.savez("points-mesh.npz", vertices=np.asfortranarray(POINTS), faces=TRIANGLES)
    np.savez_compressed("points-axes.npz", z=POINTS[:, 2], y=POINTS[:, 1], x=POINTS[:, 0], seed=7)


def by_gis():
    def write(name, add):
        with open(name, "w+b") as file, shapefile.Writer(shp=file) as writer:
            add(writer)

    write("points-pyshp.shp", lambda w: [w.pointz(*point) for point in POINTS] and w.null())
    write("points-multi.shp", lambda w: w.multipointz(POINTS.tolist()))
    write("rings-pyshp.shp", lambda w: w.poly([RING, HOLE]))
    with zipfile.ZipFile("rings-pyshp.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write("rings-pyshp.shp")
    polygon = geometry.Polygon(RING, [HOLE])
    for name, data in {
        "rings-geos.wkb": wkb.dumps(polygon, big_endian=True),
        "rings-geos.wkt": polygon.wkt.encode(),
        "points-geos.hex": wkb.dumps(geometry.MultiPoint(POINTS.tolist()), hex=True, srid=4326).encode(),
    }.items():
        with open(name, "wb") as file:
            file.write(data)


def by_measures():
    """A path through the points with a measure on each, with and without their z."""
    for axes, rows in ("ZM", [[*p, 7] for p in POINTS.tolist()]), ("M", [[*p[:2], 7] for p in POINTS.tolist()]):
        line = shapely.from_wkt(f"LINESTRING {axes} (" + ", ".join(" ".join(map(str, row)) for row in rows) + ")")
        for flavor in "iso", "extended":
            with open(f"path-{axes.lower()}-{flavor}.wkb", "wb") as file:
                file.write(shapely.to_wkb(line, flavor=flavor, output_dimension=4))
        with open(f"path-{axes.lower()}-pyshp.shp", "w+b") as file, shapefile.Writer(shp=file) as writer:
            (writer.linez if axes == "ZM" else writer.linem)([rows])


def by_simulations():
    frames = [ase.Atoms("OHHCC", POINTS + step, cell=[9, 9, 9]) for step in (0, 1)]
    ase.io.write("frames-ase.xyz", frames, format="extxyz")
    atoms = "".join("create_atoms 1 single %g %g %g units box\n" % tuple(point) for point in POINTS)
    run("lmp -log none", f"""region box prism -8 8 -8 8 -8 8 2 -1 4
        create_box 1 box
        mass 1 1
        {atoms}
        velocity all set 1 1 1 units box
        timestep 1
        fix move all nve
        dump scaled all atom 1 frames-scaled.lammpstrj
        dump_modify scaled format line "%d %d %.17g %.17g %.17g"
        dump plain all custom 1 frames-custom.dump id type vx z y x
        dump chemical all xyz 1 frames-lammps.xyz
        run 1
        """)


def by_pcl():
    meshio.Mesh(np.tile(POINTS, (40, 1)).astype("float32"), []).write("repeated.ply")
    run("pcl_ply2pcd repeated.ply repeated-pcl.pcd")
    run("pcl_convert_pcd_ascii_binary repeated-pcl.pcd repeated-pcl.pcd 2")
    os.remove("repeated.ply")


def by_laspy():
    for name, version, kind in ("points-laspy-12.las", "1.2", 3), ("points-laspy-14.las", "1.4", 6), (
            "refused-laspy.laz", "1.4", 6):
        header = laspy.LasHeader(version=version, point_format=kind)
        header.scales, header.offsets = [0.5, 0.125, 0.25], [100, -200, 1]
        header.add_extra_dim(laspy.ExtraBytesParams("tag", "u2"))
        cloud = laspy.LasData(header)
        cloud.x, cloud.y, cloud.z = POINTS.T
        cloud.write(name)


def by_spreadsheets():
    book = openpyxl.Workbook()
    book.active.append(["day", "a", "b", "c", "checked", "time", None, "mean", "=AVERAGE(B2:B6)"])
    for i, point in enumerate(POINTS.tolist()):
        book.active.append([datetime.date(2024, 1, 1 + i), *point, i % 2 == 0, datetime.time(9, i)])
        book.active.cell(i + 2, 2).number_format = '[Red]0.00 "mm"'
    hidden = book.create_sheet("Lookup")
    hidden.append([7, 8])
    hidden.sheet_state = "hidden"
    book.save("points-openpyxl.xlsx")
    book = openpyxl.Workbook()
    with xlsxwriter.Workbook("refused-xlsxwriter.xlsx") as other:
        sheet = other.add_worksheet()
        for i, (x, y, _) in enumerate(POINTS.tolist()):
            book.active.append([x, y, f"=A{i + 1}*2"])
            sheet.write_row(i, 0, [x, y, f"=A{i + 1}*2"])
    book.save("refused-openpyxl.xlsx")


for write_files in (by_meshio, by_vtk, by_meshers, by_numpy, by_gis, by_measures, by_simulations, by_spreadsheets,
                    by_pcl, by_laspy):
    write_files()
