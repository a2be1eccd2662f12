#include <memory>

#include "run.hpp"

namespace ncsp::cli {
namespace {

constexpr const char* kVerifyFooter = R"(Examples:
  ncsp solve circuit.stp -k 64 --paths --json > answer.json
  ncsp verify circuit.stp -k 64 answer.json
  ncsp cut pipes.csv --source well --sink town --json | ncsp verify pipes.csv -

Give INPUT the same flags as when it was solved. A cut's answer may name its own source and sink.)";

}  // namespace

Command verify_command() {
  const auto request = std::make_shared<Request>();
  const Argument answer{"ANSWER", "", "JSON as ncsp prints it; - is standard input",
                        [&r = *request](const std::string& text) { r.answer = text; }, true};
  Input& input = request->input;
  return {"verify", "Check an answer to any problem, from this program or another", kVerifyFooter,
          with_any_input(input,
                         with_network(input, {answer, sample_argument(request->checks.max_pairs)})),
          [request] { return verify(*request); }};
}

}  // namespace ncsp::cli
