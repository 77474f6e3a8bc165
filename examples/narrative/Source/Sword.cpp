#include "Damage.h"

int Swing(int TargetArmour)
{
	return ApplyArmour(30, TargetArmour);
}
