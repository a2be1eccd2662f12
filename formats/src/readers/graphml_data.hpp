#pragma once

// GraphML's <key> and <data> elements, as the attributes of either its nodes or its edges.

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "columns/attributes.hpp"
#include "text/xml.hpp"

namespace ncsp::formats {

/// What a <key> declares.
struct GraphMlKey {
  std::string id;
  std::string domain;
  std::string name;
  std::string fallback;
};

class GraphMlData {
 public:
  /// What a key's id stands for in this domain.
  struct Use {
    std::string name;
    bool is_declared = false;
    std::optional<std::size_t> column{};
  };

  /// `domain` is "node" or "edge".
  GraphMlData(std::string_view domain, Attributes attributes)
      : domain_(domain), attributes_(std::move(attributes)) {}

  /// A key for another domain still names the data that uses it, unless this domain has its own.
  void declare(const GraphMlKey& key);
  /// Starts a node or an edge, with the values that its tag has.
  void start_element(const Place& at, const XmlTag& tag);
  /// The result lasts as long as this object.
  [[nodiscard]] Use& use_of(std::string_view key_id);
  void set(const Place& at, Use& use, std::string_view text);
  /// yEd keeps labels and boxes in markup of its own.
  void set_label(const Place& at, std::string_view text);
  void set_box(const Place& at, const XmlTag& geometry);
  /// A key that nothing used is no attribute, unless it has a default.
  void end_survey(const Place& at);

  [[nodiscard]] Attributes& attributes() { return attributes_; }

 private:
  void set_once(const Place& at, std::string_view name, std::string_view text);

  std::string_view domain_;
  std::map<std::string, Use, std::less<>> keys_;
  std::vector<GraphMlKey> defaults_;
  Attributes attributes_;
};

}  // namespace ncsp::formats
