// A process other than rank 0. It searches below the nodes that it is given, and sends the leader
// its records, its findings, and nodes on request.
#pragma once

#include "search/cluster/transport.hpp"
#include "search/crew.hpp"
#include "search/identity.hpp"

namespace certopt::cluster {

// Returns when the leader ends the search. Throws Mismatch if the leader's search is another one.
void follow(Transport& transport, const SearchIdentity& identity, Commons& commons, Crew& crew);

}  // namespace certopt::cluster
