#pragma once

#include <vector>

#include "ncsp/ids.hpp"

namespace ncsp::detail {

/// A vector that only one kind of id can subscript.
template <Id Key, class Value>
class IdVector : public std::vector<Value> {
  using Base = std::vector<Value>;

 public:
  using Base::Base;
  decltype(auto) operator[](Key key) { return Base::operator[](index(key)); }
  decltype(auto) operator[](Key key) const { return Base::operator[](index(key)); }
};

}  // namespace ncsp::detail
