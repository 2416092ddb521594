#pragma once

#include "models/database/isolation/child_process.h"
#include "models/database/isolation/system.h"

#include <future>

namespace migrascope::database {

/// A running program, with all that it starts. Any thread may own it: the parent-death signal follows the thread that
/// forked, so each child has a thread of its own, which also collects its messages.
class Child {
public:
    /// -1 as `input` is nothing, and as `output` joins its messages.
    static Result<std::unique_ptr<Child>> start(const Launch &launch, const PrivateFolder &folder, int input = -1,
                                                int output = -1);
    explicit Child(Launch launch) : m_launch(std::move(launch)) {}
    ~Child();
    Q_DISABLE_COPY_MOVE(Child)

    bool endsWithin(int milliseconds) const;
    /// Returns when it has ended.
    void stop() const;
    /// These wait for its end. The status is the exit code, or minus the signal.
    int status() const { return m_end.get().status; }
    bool hasFailed() const;
    QString complaint() const;

private:
    struct End {
        int status = 0;
        QByteArray messages{};
    };

    Launch m_launch;
    int m_process = -1;
    std::shared_future<End> m_end;
};

} // namespace migrascope::database
