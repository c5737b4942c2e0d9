#pragma once

#include "core/project/Project.h"
#include "core/study/Item.h"

namespace lockstep {

std::vector<std::string> namesOf(std::span<const Item> items);

/// The problem of one pair, to open by itself. Throws InputError if the cost does not suit it.
Project projectOf(const Item &x, const Item &y, const ComparisonSettings &settings,
                  ChainDraft::Placing placing = ChainDraft::Placing::Tidy);

} // namespace lockstep
