"""Sizing any drive from its parameters: the steps behind the `drive_train` notebook."""

from mechcore.elements.drive.selection import choose_motor, required_torque
from mechcore.elements.drive.stage import Item
from mechcore.elements.drive.stages import Drive
from mechcore.elements.drive.working_shaft import WorkingShaft

__all__ = ["Drive", "Item", "WorkingShaft", "choose_motor", "required_torque"]
