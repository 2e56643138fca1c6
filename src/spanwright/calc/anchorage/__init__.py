"""What restrains each length of deck on each support: along the bridge where it is fixed, and across it everywhere.

It is designed after the supports, whose stiffness sets its forces.
"""
