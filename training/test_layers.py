"""The layers that take short cuts give the values and the gradients of the plain sums."""

import unittest

import torch
from layers import COSTED_ONE_IN, rectify, running_means


class LayersTest(unittest.TestCase):
    def test_rectify_has_the_gradients_of_its_values_its_maxima_and_its_cost(self) -> None:
        torch.manual_seed(1)
        frames, cost = 3, 0.5
        sums = torch.randn(COSTED_ONE_IN, frames, 5, 4, requires_grad=True)
        of_values, of_maxima = torch.randn(sums.shape), torch.randn(COSTED_ONE_IN, frames, 4)

        values, maxima = rectify(sums.clone(), cost, pooled=True)
        fast = torch.autograd.grad((values * of_values).sum() + (maxima * of_maxima).sum(), sums)

        plain = sums.relu()
        charge = cost * torch.log1p(4 * plain[0].view(-1, 2).sum(1)).sum() / frames
        slow = torch.autograd.grad((plain * of_values).sum() + (plain.amax(2) * of_maxima).sum() + charge, sums)
        torch.testing.assert_close((values, maxima, fast), (plain, plain.amax(2), slow))

    def test_running_means_move_a_share_of_the_way(self) -> None:
        x = torch.tensor([8.0, 0.0]).view(1, 2, 1, 1)
        means, last = running_means(x, torch.tensor([0.0, 4.0]).view(1, 2, 1, 1), [2, 4])
        torch.testing.assert_close(means.flatten(), torch.tensor([4, 5, 2, 3.75]))
        torch.testing.assert_close(last.flatten(), torch.tensor([2, 3.75]))
