#pragma once

/**
 * What is left of a hit after armour.
 * @pdoc
 * id: apply_armour
 * intention: One place decides how much a hit hurts.
 * business_requirement: No armour makes a player immortal.
 * tags: [combat]
 * tickets: [GAME-12]
 * code: true
 * vocabulary:
 *   Armour: A flat amount taken off each hit.
 *   Chip damage: The one point that every hit deals, whatever the armour.
 * @endp
 */
inline int ApplyArmour(int Hit, int Armour)
{
	return Hit - Armour > 1 ? Hit - Armour : 1;
}
