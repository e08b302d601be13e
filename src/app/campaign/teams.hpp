// Makes a campaign's runs on one team of all ranks or, with --groups, on several.
//
// Rank 0 keeps the campaign and leads team 0. It serves the other teams' leaders between its own
// episodes, and no message blocks, so no team waits for another while it has a run.
#pragma once

#include "app/campaign/campaign.hpp"

namespace satchel {

// Collective. Only rank 0 has the campaign.
void run_teams(const Transport& world, const SolveRequest& request, Campaign* campaign);

}  // namespace satchel
