#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "draft/draft.hpp"
#include "ncsp/error.hpp"
#include "ncsp/instance.hpp"

namespace ncsp::formats {

using VertexNamer = std::function<std::string(VertexId)>;

/// A graph that is not planar, or whose terminals share a face in none of its embeddings.
class NoEmbedding : public InputError {
 public:
  NoEmbedding(const std::string& message, bool planar) : InputError(message), is_planar(planar) {}
  bool is_planar;
};

/// An embedding whose outer faces hold the terminals. Throws NoEmbedding.
[[nodiscard]] PlaneGraph compute_embedding(std::size_t vertex_count, std::span<const Edge> edges,
                                           std::span<const Pair> pairs, const VertexNamer& name);

/// One in which, moreover, no two pairs alternate, if a quick search finds it. It may miss one.
[[nodiscard]] std::optional<PlaneGraph> compute_uncrossed_embedding(std::size_t vertex_count,
                                                                    std::span<const Edge> edges,
                                                                    std::span<const Pair> pairs);

// Why a draft cannot be solved, in its user's names and lines, and what to do about it.

inline constexpr std::string_view kPerPairHint =
    "--method dijkstra or boost still gives the lengths";

[[nodiscard]] std::string explain(const NoEmbedding& error, const Draft& draft,
                                  const LoadOptions& options);

[[nodiscard]] std::string explain(const PairError& error, const Draft& draft,
                                  EmbeddingSource embedding, const LoadOptions& options);

/// Throws PairError, explained, unless solve_two_faces() takes the instance.
void require_two_faces(const Instance& instance, const Draft& draft, EmbeddingSource embedding,
                       const LoadOptions& options);

/// What to add to a refusal if solve_two_faces() would take the instance, and else nothing.
[[nodiscard]] std::string two_face_hint(const Instance& instance);

}  // namespace ncsp::formats
