#pragma once

// The whole library, except ncsp/boost_graph.hpp, which needs Boost.

#include "ncsp/cut.hpp"
#include "ncsp/embed.hpp"
#include "ncsp/error.hpp"
#include "ncsp/generate.hpp"
#include "ncsp/graph.hpp"
#include "ncsp/ids.hpp"
#include "ncsp/implicit_paths.hpp"
#include "ncsp/instance.hpp"
#include "ncsp/io.hpp"
#include "ncsp/network.hpp"
#include "ncsp/polygon.hpp"
#include "ncsp/polygon_io.hpp"
#include "ncsp/problem.hpp"
#include "ncsp/search.hpp"
#include "ncsp/solve.hpp"
#include "ncsp/two_faces.hpp"
#include "ncsp/union.hpp"
#include "ncsp/verify.hpp"
#include "ncsp/vitality.hpp"
