#pragma once

#include "core/project/Project.h"
#include "core/study/Item.h"

namespace lockstep {

std::vector<std::string> namesOf(std::span<const Item> items);

/// A model in the form that the library's users know.
Item itemOf(std::string name, ChainModel model);

/// The problem of one pair, to open by itself. Throws InputError if the cost does not suit it.
Project projectOf(const Item &x, const Item &y, const ComparisonSettings &settings,
                  ChainDraft::Placing placing = ChainDraft::Placing::Tidy);

} // namespace lockstep
