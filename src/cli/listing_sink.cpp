#include "cli/listing_sink.hpp"

#include <utility>

#include "commands/answers/stated_questions.hpp"
#include "model/bytes.hpp"

namespace flowfront::cli {
namespace {

constexpr char labels_follow = ':';

io::FlowLabels listing_labels(const io::Reduced& reduced) {
  return io::labels_of(reduced.statement().network, reduced.statement().lot.decimals);
}

FlowEncoder row_encoder(const Network& network, const std::string& format) {
  const std::size_t mark = format.find(labels_follow);
  const auto labels = mark == std::string::npos
                          ? io::labels_of(network)
                          : decode<io::FlowLabels>(std::string_view(format).substr(mark + 1));
  const io::FlowListing listing(network.objectives(), labels,
                                format.starts_with("json") ? Format::json : Format::csv);
  return [listing](std::span<const Int> cost, const Flow& flow, std::string& out) {
    listing.append_row(cost, flow, out);
  };
}

}  // namespace

FlowEncoder flow_encoder(const Network& network, const std::string& format) {
  return io::stated_encoder(network, format, row_encoder);
}

std::string listing_format(const io::Reduced& reduced, Format format) {
  const std::string name = format == Format::json ? "json" : "csv";
  const bool is_plain = !reduced.map().has_helpers && reduced.statement().lot.decimals == 0;
  return is_plain ? name : name + labels_follow + encode(listing_labels(reduced));
}

ListingSink::ListingSink(const Invocation& invocation, const io::Reduced* reduced, Format format)
    : invocation_(invocation),
      listing_(reduced != nullptr ? reduced->network().objectives() : std::vector<Objective>(),
               reduced != nullptr ? listing_labels(*reduced) : io::FlowLabels(), format) {
  const Arguments& arguments = invocation.arguments();
  if (arguments.run.checkpoint.empty()) {
    output_.emplace(arguments.output);
  } else {
    spool_.emplace(arguments.output);
  }
}

ListingSink::~ListingSink() {
  std::error_code error;
  if (spool_ && !has_rows_ && !exists(invocation_.arguments().run.checkpoint, error) && !error) {
    spool_->forget_marks();
  }
}

void ListingSink::open(std::string_view mark) {
  if (spool_ && !mark.empty()) {
    try {
      spool_->resume(mark, invocation_.stop());
    } catch (const Interrupted&) {
      throw NotResumed();
    }
    // Another release may have escaped the names in a JSON header at greater length.
    has_rows_ = spool_->size() > listing_.header().size() && !spool_->ends_with('[');
  } else {
    if (spool_) spool_->start();
    put(listing_.header());
  }
  opened_ = true;
}

void ListingSink::put(std::string_view text) {
  if (spool_) spool_->write(text);
  if (output_) output_->write(text);
}

bool ListingSink::write(std::string_view flows) {
  if (flows.empty() || pipe_closed_) return !pipe_closed_;
  try {
    put(std::exchange(has_rows_, true) ? flows : listing_.as_first(flows));
    if (output_) output_->flush();
  } catch (const io::ClosedPipe&) {
    pipe_closed_ = true;
  }
  return !pipe_closed_;
}

std::string ListingSink::mark() { return spool_ ? spool_->mark() : std::string(); }

bool ListingSink::finish(bool complete) {
  if (pipe_closed_) throw io::ClosedPipe();
  if (!opened_) {
    // An empty listing must not replace the one that the checkpoint continues.
    if (spool_ && std::filesystem::exists(invocation_.arguments().run.checkpoint)) throw NotResumed();
    open({});
  }
  try {
    // A partial listing is checked by the run that goes on with it.
    if (spool_ && complete) spool_->check(invocation_.stop());
  } catch (const Interrupted&) {
    complete = false;
  }
  put(listing_.trailer(complete));
  if (spool_) spool_->publish();
  if (output_) output_->commit();
  return complete;
}

}  // namespace flowfront::cli
