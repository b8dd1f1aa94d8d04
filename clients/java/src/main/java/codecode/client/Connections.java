package codecode.client;

import io.grpc.Channel;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import java.util.HashSet;
import java.util.Set;

/**
 * A client's connections: one that blocking calls share, and one for each stream. On a shared connection, idle streams would
 * use up the flow-control window, and a frame that trails a cancelled stream makes the server drop every call.
 */
final class Connections {
  final String address;
  private final ManagedChannelBuilder<?> settings;
  private final ManagedChannel shared;
  private final Set<ManagedChannel> streams = new HashSet<>();

  Connections(String address, ManagedChannelBuilder<?> settings) {
    this.address = address;
    this.settings = settings;
    shared = settings.build();
  }

  Channel shared() {
    requireOpen();
    return shared;
  }

  synchronized ManagedChannel open() {
    requireOpen();
    var channel = settings.build();
    streams.add(channel);
    return channel;
  }

  void close(ManagedChannel channel) {
    synchronized (this) {
      streams.remove(channel);
    }
    channel.shutdownNow();
  }

  synchronized void closeAll() {
    shared.shutdownNow();
    streams.forEach(ManagedChannel::shutdownNow);
  }

  private void requireOpen() {
    if (shared.isShutdown()) {
      throw new IllegalStateException("The client is closed.");
    }
  }
}
