#include "models/database/isolation/child_process.h"

#include "models/database/isolation/child.h"
#include "models/source/tr.h"

#include <QDeadlineTimer>
#include <QStandardPaths>

#include <csignal>
#include <vector>

namespace migrascope::database {
namespace {

constexpr int pollMilliseconds = 10;

using Children = std::vector<std::unique_ptr<Child>>;

struct RunningServer : ServerProcess {
    std::unique_ptr<Child> child;
};

bool hasFailed(const std::unique_ptr<Child> &child)
{
    return child->endsWithin(0) && child->hasFailed();
}

/// One program's failure makes its neighbours fail, so all that have something to say are heard.
Failure failureOfPipeline(const Children &children)
{
    constexpr int lastWordsMilliseconds = 300;
    QStringList complaints;
    for (const auto &child : children) {
        if (child->endsWithin(lastWordsMilliseconds) && hasFailed(child) && child->status() != -SIGPIPE)
            complaints << child->complaint();
    }
    if (complaints.isEmpty())
        complaints << (*std::ranges::find_if(children, hasFailed))->complaint();
    return {Failure::Kind::Other, complaints.join('\n')};
}

} // namespace

Result<QString> findProgram(const QStringList &names, const QStringList &folders, const QString &package)
{
    for (const QString &name : names) {
        QString found = QStandardPaths::findExecutable(name);
        if (found.isEmpty() && !folders.isEmpty())
            found = QStandardPaths::findExecutable(name, folders);
        if (!found.isEmpty())
            return found;
    }
    return fail(Failure::Kind::MissingProgram, Tr::tr("The program %1 was not found.").arg(names.value(0)),
                Tr::tr("Install the package %1.").arg(package));
}

Result<> runPipeline(const QList<Launch> &programs, const PrivateFolder &folder, Cancellation &cancellation)
{
    Children children;
    os::Descriptor input;
    for (const Launch &launch : programs) {
        std::optional<os::Pipe> pipe = &launch == &programs.last() ? os::Pipe() : os::makePipe();
        if (!pipe)
            return fail(Failure::Kind::Other, Tr::tr("A pipe could not be made: %1.").arg(os::lastError()));
        auto child = Child::start(launch, folder, input.number(), pipe->writing.number());
        if (!child)
            return tl::make_unexpected(child.error());
        children.push_back(std::move(*child));
        input = std::move(pipe->reading);
    }
    for (bool haveEnded = false; !haveEnded;) {
        haveEnded =
            std::ranges::all_of(children, [](const auto &child) { return child->endsWithin(pollMilliseconds); });
        if (cancellation.isRequested())
            return tl::make_unexpected(Failure::cancelled());
        if (std::ranges::any_of(children, hasFailed))
            return tl::make_unexpected(failureOfPipeline(children));
    }
    return {};
}

Result<std::unique_ptr<ServerProcess>> ServerProcess::start(const Launch &launch, const PrivateFolder &folder,
                                                            const std::function<bool()> &isReady,
                                                            Cancellation &cancellation)
{
    constexpr int patienceMilliseconds = 120'000;
    auto started = Child::start(launch, folder);
    if (!started)
        return tl::make_unexpected(started.error());
    auto server = std::make_unique<RunningServer>();
    server->child = std::move(*started);
    for (const QDeadlineTimer deadline(patienceMilliseconds); !isReady();) {
        if (cancellation.isRequested())
            return tl::make_unexpected(Failure::cancelled());
        if (server->child->endsWithin(pollMilliseconds))
            return fail(Failure::Kind::Other, server->child->complaint());
        if (deadline.hasExpired()) {
            server->child->stop();
            return fail(Failure::Kind::Other,
                        Tr::tr("The server did not answer in time. %1").arg(server->child->complaint()));
        }
    }
    return server;
}

} // namespace migrascope::database
