#include <new>

#include "command.hpp"
#include "ncsp/error.hpp"

namespace ncsp::cli {
namespace {

Exit run_command(int argc, const char* const* argv) {
  try {
    return dispatch(
        {solve_command(), cut_command(), vitality_command(), union_command(), generate_command(),
         convert_command(), verify_command(), draw_command(), info_command(), boundary_command()},
        argc, argv);
  } catch (const InputError& error) {
    tell("error", error.what());
    return Exit::kBadInput;
  } catch (const std::bad_alloc&) {
    tell("error", "out of memory");
  } catch (const std::exception& error) {
    tell("error", error.what());
  }
  return Exit::kFailed;
}

}  // namespace
}  // namespace ncsp::cli

int main(int argc, char** argv) { return static_cast<int>(ncsp::cli::run_command(argc, argv)); }
