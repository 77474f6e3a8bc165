# @pdoc
# id: time_to_kill
# intention: Designers compare weapons by hits to kill, not by damage.
# tags: [combat, tools]
# watch:
#   - {path: Source/Sword.cpp, pin: "f4c6a24376fb"}
# vocabulary:
#   Hits to kill: How many hits empty a full health bar.
# @endp
def hits_to_kill(health: int, damage: int) -> int:
    return -(-health // damage)
