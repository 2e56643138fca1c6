"""One pretensioned member under a composite deck: its checks, and the design of its strands and stirrups.

Nothing here knows the framing. A superstructure describes each girder as a `PretensionedMember`.
"""
