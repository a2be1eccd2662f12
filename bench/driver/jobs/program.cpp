#include "jobs/program.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <new>
#include <stdexcept>

#include "jobs/scratch.hpp"
#include "ncsp/detail/stopwatch.hpp"
#include "ncsp/error.hpp"
#include "timing/system.hpp"

namespace ncsp::bench {
namespace {

std::string cause_of_end(int code, std::string errors) {
  errors.erase(errors.find_last_not_of(" \t\r\n") + 1);
  errors.erase(0, errors.rfind('\n') + 1);
  return fmt::format("ended with {}{}{}",
                     code < 0 ? fmt::format("signal {} ({})", -code, strsignal(-code))
                              : fmt::format("exit code {}", code),
                     errors.empty() ? "" : ": ", errors.substr(0, 1000));
}

}  // namespace

void run_apart(const std::function<void()>& body) {
  enum { kDone, kThrew, kThrewInputError, kThrewBadAlloc };
  const ScratchFile message;
  const ChildEnd end = in_child([&] {
    try {
      body();
      return kDone;
    } catch (const std::bad_alloc&) {
      return kThrewBadAlloc;
    } catch (const std::exception& error) {
      std::ofstream(message.path()) << error.what();
      return dynamic_cast<const InputError*>(&error) == nullptr ? kThrew : kThrewInputError;
    }
  });
  if (end.code == kDone) return;
  if (end.code == kThrewBadAlloc) throw std::bad_alloc();
  if (end.code == kThrewInputError) throw InputError(read_file(message.path()));
  throw std::runtime_error("writing the instance " +
                           cause_of_end(end.code, read_file(message.path())));
}

ProgramEnd run_program(const Program& program) {
  detail::Stopwatch clock;
  const ChildEnd end = in_child([&] {
    if (std::freopen(program.output.c_str(), "w", stdout) != nullptr &&
        std::freopen(program.errors.c_str(), "w", stderr) != nullptr &&
        chdir(program.folder.c_str()) == 0) {
      setpgid(0, 0);  // A script that signals its own group must not reach the driver.
      become(program.words);
    }
    dprintf(STDERR_FILENO, "cannot start %s: %s\n", program.words[0].c_str(), std::strerror(errno));
    return 127;
  });
  const double seconds = clock.lap();
  kill_descendants();
  return {end.code, seconds, end.peak_bytes,
          end.code == 0 ? "" : cause_of_end(end.code, read_file(program.errors))};
}

}  // namespace ncsp::bench
